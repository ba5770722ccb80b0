find_package(simdjson REQUIRED)
sparqlens_layer(logs sparqlens_report simdjson::simdjson)
