sparqlens_layer(rdf fmt::fmt)
