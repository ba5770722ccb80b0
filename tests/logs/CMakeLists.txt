sparqlens_test(logs sparqlens_logs)
