declare module '@kitware/vtk.js/Rendering/OpenGL/Texture/supportsNorm16Linear.js' {
  export default function supportsNorm16Linear(): boolean;
}
