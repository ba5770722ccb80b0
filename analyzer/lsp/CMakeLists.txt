sparqlens_layer(lsp sparqlens_report)
