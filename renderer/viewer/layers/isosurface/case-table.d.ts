declare module '@kitware/vtk.js/Filters/General/ImageMarchingCubes/caseTable.js' {
  const caseTable: {
    /** The edges that hold the corners of each triangle, ended by −1. */
    getCase(index: number): number[];
    /** The corners at the ends of an edge. Bits 0, 1 and 2 of a corner are its x, y and z. */
    getEdge(edge: number): [number, number];
  };
  export default caseTable;
}
