# The MINUS has nothing before it, so the books on loan are withdrawn too.
# expect: status=update
# findings: disjoint-minus
PREFIX lib: <https://library.example/terms#>

INSERT { ?book lib:withdrawn true }
WHERE {
  MINUS { ?book lib:lentTo ?reader }
  ?book lib:condition lib:Damaged .
}
