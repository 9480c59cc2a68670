export {
  obstacleInWorkspace as obstacleToWriting,
  replaceInWorkspace as replaceAll,
} from './workspace/replace-files';
