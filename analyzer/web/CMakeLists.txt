sparqlens_layer(web sparqlens_eval)
