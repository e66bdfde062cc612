/**
 * Stands for graphology in the bundle. A page without a bundler needs the bundled copy. In Node, the package's
 * entry puts the installed one in its place, so that `toGraph()` gives an instance of the user's own `Graph`.
 */
import { UndirectedGraph as Bundled } from 'graphology';

export let UndirectedGraph = Bundled;

export function useInstalled(installed: typeof Bundled): void {
  UndirectedGraph = installed;
}
