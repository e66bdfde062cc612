packages:
  - packages/*
managePackageManagerVersions: false
