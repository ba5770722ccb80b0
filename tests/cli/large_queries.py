"""Large but ordinary queries, at `scale` times the size that must simply work."""

PREFIX = "PREFIX : <http://example.org/>\n"


def values(scale):
    rows = " ".join(f":e{i}" for i in range(100_000 * scale))
    return f"SELECT * {{ VALUES ?s {{ {rows} }} ?s :p ?o OPTIONAL {{ ?s :q ?z }} }}"


def unions(scale):
    branches = (f"{{ ?s :p{i} ?o{i} FILTER(?o{i} > {i}) }}" for i in range(5000 * scale))
    return f"SELECT * {{ {' UNION '.join(branches)} }}"


def optionals(scale):
    clauses = (f"OPTIONAL {{ ?s :p{i} ?o{i} }}" for i in range(500 * scale))
    return f"SELECT * {{ ?s a :C {' '.join(clauses)} }}"


def disjuncts(scale):
    tests = " || ".join(f"?o = :v{i}" for i in range(10_000 * scale))
    return f"SELECT * {{ ?s :p ?o FILTER({tests}) }}"


def cross_product(scale):
    return f"SELECT * {{ {' '.join(f'?s{i} ?p{i} ?o{i} .' for i in range(40 * scale))} }}"


def backtracking(scale):
    text = "a" * 40 * scale + "!"
    return f'SELECT * {{ ?s :p ?o FILTER(REGEX("{text}", "^(a+)+$") || REGEX(?o, "^(a|aa)+b$")) }}'


SHAPES = [values, unions, optionals, disjuncts, cross_product, backtracking]
