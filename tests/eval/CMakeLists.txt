find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(RAPTOR REQUIRED IMPORTED_TARGET raptor2)
sparqlens_test(eval sparqlens_eval sparqlens_syntax pugixml::pugixml nlohmann_json::nlohmann_json
  PkgConfig::RAPTOR)
