// SPARQL 1.1 and 1.2, queries and updates, with the vendors' extensions of docs/dialects.md.
//
// One token of lookahead decides everything: where it fits two alternatives, the first is taken.
// Lists are loops, so their length costs no stack. Where a rule takes more than the standard does,
// its comment says so, and analyzer/syntax/lower/ refuses the excess with a message of its own.
parser grammar SparqlParser;

options { tokenVocab = SparqlLexer; superClass = 'syntax::TreeBuilder'; }

unit: prologue (query | update) EOF;

prologue: (BASE IRIREF | PREFIX PNAME_NS IRIREF | VERSION STRING | pragma)*;

// Queries

// The short form of CONSTRUCT has only triples in its group.
query
  : ( selectClause (dataset | namedSubquery)* WHERE? group
    | CONSTRUCT (quads (dataset | namedSubquery)* WHERE? group | dataset* WHERE group)
    | DESCRIBE (STAR | (VAR | iri)+) (dataset | namedSubquery)* (WHERE? group)?
    | ASK (dataset | namedSubquery)* WHERE? group
    )
    modifiers
  ;

// FROM in a subquery is Virtuoso's.
subSelect: selectClause dataset* WHERE? group modifiers;

// The standard has no commas in SELECT, GROUP BY and ORDER BY.
selectClause: SELECT (DISTINCT | REDUCED)? (STAR | selectItem (COMMA? selectItem)*);

// The standard has only a variable, or brackets with an alias inside.
selectItem: expression alias?;

alias: AS VAR;

dataset: FROM NAMED? iri;

modifiers
  : groupClause? havingClause? orderClause?
    textLimit? (limit textLimit? offset? | offset textLimit? limit?)? textLimit?
    (values | bindings)?
  ;

groupClause: GROUP BY (VAR | constraint) (COMMA? (VAR | constraint))*;

havingClause: HAVING constraint+;

// INTERNAL SORT is QLever's.
orderClause: (ORDER | INTERNAL SORT) BY orderKey (COMMA? orderKey)*;

// The number of a column is Virtuoso's.
orderKey: (ASC | DESC) (bracketed | INTEGER) | constraint | VAR | INTEGER;

limit: LIMIT INTEGER;

offset: OFFSET INTEGER;

// Updates

// Also takes two semicolons with no operation between them.
update: (operation (SEMICOLON prologue operation?)*)?;

// Only Virtuoso lets a template stand without WHERE.
operation
  : LOAD SILENT? iri (INTO GRAPH iri)?
  | (CLEAR | DROP) SILENT? (GRAPH iri | DEFAULT | NAMED | ALL)
  | CREATE SILENT? GRAPH iri
  | (ADD | MOVE | COPY) SILENT? graphOrDefault TO graphOrDefault
  | INSERT (DATA changedGraph? quads | changedGraph? quads updateWhere?)
  | DELETE (DATA changedGraph? quads | WHERE quads | changedGraph? quads (INSERT quads)? updateWhere?)
  | WITH iri (DELETE quads (INSERT quads)? | INSERT quads) updateWhere
  ;

graphOrDefault: DEFAULT | GRAPH? iri;

updateWhere: (USING NAMED? iri)* WHERE group;

// Any template. Also takes stray dots, paths, and GRAPH where the standard has only triples.
quads: LBRACE triples? ((DOT | graphQuads) triples?)* RBRACE;

graphQuads: GRAPH (VAR | iri) quads;

// Graph patterns

// Also takes stray dots.
group: LBRACE (subSelect | triples? ((DOT | element) triples?)*) RBRACE;

element
  : groupOrUnion | optionalGroup | minusGroup | graphGroup | serviceGroup | filter | bind | values
  | include | let | quadMap | lateral | exists | unfold
  ;

groupOrUnion: group (optionList | (UNION group)*);

optionalGroup: OPTIONAL group;

minusGroup: MINUS group;

graphGroup: GRAPH (VAR | iri) group;

serviceGroup: SERVICE SILENT? (VAR | iri) group;

filter: FILTER constraint;

bind: BIND LPAREN expression alias RPAREN;

values: VALUES (VAR LBRACE cell* RBRACE | (NIL | LPAREN VAR+ RPAREN) LBRACE row* RBRACE);

row: NIL | LPAREN cell+ RPAREN;

cell: IRIREF | PNAME_LN | PNAME_NS | literal | UNDEF | tripleTerm | reifiedTriple;

// Triples and paths

triples: varOrTerm properties | (collection | blankNode | reifiedTriple) properties?;

properties: property (SEMICOLON property?)*;

// An annotation belongs only after a predicate that is no path.
property
  : (VAR | path) graphNode (reifier | annotation)* optionList?
    (COMMA graphNode (reifier | annotation)* optionList?)*
  ;

reifier: TILDE (VAR | IRIREF | PNAME_LN | PNAME_NS | BLANK_LABEL | ANON)?;

annotation: ANNOTATION_OPEN properties ANNOTATION_CLOSE;

reifiedTriple: QUOTE_OPEN innerNode innerVerb innerNode reifier? QUOTE_CLOSE;

tripleTerm: TERM_OPEN innerNode innerVerb innerNode TERM_CLOSE;

// What it may be depends on where the triple stands.
innerNode: varOrTerm | reifiedTriple;

innerVerb: VAR | IRIREF | PNAME_LN | PNAME_NS | IS_A;

graphNode: varOrTerm | collection | blankNode | reifiedTriple;

collection: LPAREN graphNode+ RPAREN;

blankNode: LBRACKET properties RBRACKET;

path: pathSequence (PIPE pathSequence)*;

pathSequence: pathStep (SLASH pathStep)*;

pathStep
  : CARET? (LANG_PREFIX? iri | IS_A | BANG negatedSet | LPAREN path RPAREN)
    (STAR | PLUS | QUESTION | pathRange)?
  ;

negatedSet: negatedLink | NIL | LPAREN negatedLink (PIPE negatedLink)* RPAREN;

negatedLink: CARET? (iri | IS_A);

// Expressions

constraint: bracketed | builtInCall | functionCall;

expression: conjunction (OR conjunction)*;

conjunction: comparison (AND comparison)*;

// LIKE is Virtuoso's.
comparison
  : sum
    ( (EQUAL | NOT_EQUAL | LESS | LESS_EQUAL | GREATER | GREATER_EQUAL | LIKE) sum
    | NOT? IN arguments
    )?
  ;

sum: product ((PLUS | DASH) product | signedProduct)*;

// In `?a -1` the sign belongs to the number's token.
signedProduct: SIGNED_NUMBER ((STAR | SLASH) unary)*;

product: unary ((STAR | SLASH) unary)*;

// The reified triple is RDF-star's quoted one.
unary
  : BANG* (PLUS | DASH)?
    (VAR | literal | bracketed | builtInCall | iriOrCall | tripleTerm | reifiedTriple)
  ;

// The alias belongs only in SELECT and GROUP BY, and the subqueries are Virtuoso's.
bracketed: LPAREN (expression alias? | subSelect | ASK dataset* WHERE? group) RPAREN;

builtInCall: BUILT_IN arguments | aggregate | exists;

functionCall: iri arguments;

iriOrCall: iri arguments?;

// DISTINCT belongs only after an IRI.
arguments: NIL | LPAREN DISTINCT? expression (COMMA expression)* RPAREN;

// The star belongs only to COUNT and the separator to GROUP_CONCAT. The alias and the comma are
// Virtuoso's.
aggregate
  : AGGREGATE LPAREN DISTINCT? (STAR | expression) alias?
    (SEMICOLON SEPARATOR EQUAL STRING | COMMA STRING)? RPAREN
  ;

exists: NOT? EXISTS group;

// Terms

varOrTerm: VAR | IRIREF | PNAME_LN | PNAME_NS | BLANK_LABEL | ANON | NIL | literal | tripleTerm;

literal: STRING (LANGTAG | CARETS iri)? | INTEGER | NUMBER | SIGNED_NUMBER | BOOLEAN;

iri: IRIREF | PNAME_LN | PNAME_NS;

// Virtuoso

pragma: SPARQL | DEFINE iri (iri | STRING | INTEGER) (COMMA (iri | STRING | INTEGER))*;

optionList: OPTION LPAREN optionItem (COMMA optionItem)* RPAREN;

optionItem: OPTION_NAME (LPAREN varOrTerm (COMMA varOrTerm)* RPAREN | varOrTerm)? alias?;

quadMap: QUAD MAP iri group;

pathRange: LBRACE (INTEGER (COMMA INTEGER?)? | COMMA INTEGER) RBRACE;

changedGraph: (IN | INTO | FROM) GRAPH? iri;

// Jena, Oxigraph and Stardog

lateral: LATERAL group;

unfold: (UNFOLD | UNNEST) LPAREN expression alias (COMMA VAR)? RPAREN;

// QLever

textLimit: TEXTLIMIT INTEGER;

// Blazegraph

namedSubquery: WITH LBRACE subSelect RBRACE AS SET_NAME;

include: INCLUDE SET_NAME;

let: LET LPAREN VAR ASSIGN expression RPAREN;

bindings: BINDINGS VAR* LBRACE row* RBRACE;
