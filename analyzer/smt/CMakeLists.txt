sparqlens_layer(smt sparqlens_eval)
