sparqlens_test(data sparqlens_data)
