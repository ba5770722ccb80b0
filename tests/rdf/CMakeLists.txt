sparqlens_test(rdf sparqlens_rdf)
