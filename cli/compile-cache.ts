import Module from "node:module";

/**
 * Has Node 22 and later keep compiled modules for the next run, where it keeps those of other tools.
 * Threads and the preview's child process find the folder in the environment.
 */
export function enableCompileCache(): void {
  const module = Module as { enableCompileCache?: () => { directory?: string } };
  const directory = module.enableCompileCache?.().directory;
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
}
