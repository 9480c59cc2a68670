// Reading and writing a value as the program that reads the file gets it.
export { readValue, writeValue, type PlacedValue, type ValueChange } from '../values/value';
