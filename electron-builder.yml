# `npm run package`. Each system builds its own, since the native kernels are compiled for it.
appId: org.coilflow.workbench
directories:
  output: release
  buildResources: assets/icons
files:
  - dist/{electron,preload,run-worker,helper,pdf}.cjs
  - dist/fonts
  - dist/kernels.node
  - dist/renderer
  - assets/examples/*.json
  - assets/icons/icon.png
  - '!node_modules/node{,-*}/**'
  - '!node_modules/better-sqlite3/{deps,src}/**'
asarUnpack:
  - '**/*.node'
# Both addons use Node-API, and need no build for Electron.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: coilflow
    name: Coilflow study
    mimeType: application/x-coilflow-study
    role: Viewer
linux:
  target: [AppImage, tar.gz]
  category: Science
  executableName: coilflow-workbench
mac:
  target: dmg
  category: public.app-category.education
win:
  target: nsis
nsis:
  # Windows keeps file associations for the whole machine.
  perMachine: true
  oneClick: false
