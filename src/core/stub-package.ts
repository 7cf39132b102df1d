/** A plugin package that brings stubs. */
export interface StubPackage {
  name: string;
  /** The absolute path of its stubs. */
  folder: string;
}
