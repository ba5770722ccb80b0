sparqlens_layer(report sparqlens_project PkgConfig::XXHASH)
