// The sample folder.
export { sampleFiles, TOUR } from '../sample';
