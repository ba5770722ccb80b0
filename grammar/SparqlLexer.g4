// The terminals of SPARQL 1.1 and 1.2 and of the vendors' extensions.
//
// The product scans with analyzer/syntax/scanner.cpp, which reads bytes in place; a test holds it
// against the lexer generated from this file.
lexer grammar SparqlLexer;

// Keywords. symbols.cmake makes the scanner's table from the rules that have this shape.
ADD: A D D;
ALL: A L L;
AS: A S;
ASC: A S C;
ASK: A S K;
BASE: B A S E;
BIND: B I N D;
BY: B Y;
CLEAR: C L E A R;
CONSTRUCT: C O N S T R U C T;
COPY: C O P Y;
CREATE: C R E A T E;
DATA: D A T A;
DEFAULT: D E F A U L T;
DELETE: D E L E T E;
DESC: D E S C;
DESCRIBE: D E S C R I B E;
DISTINCT: D I S T I N C T;
DROP: D R O P;
EXISTS: E X I S T S;
FILTER: F I L T E R;
FROM: F R O M;
GRAPH: G R A P H;
GROUP: G R O U P;
HAVING: H A V I N G;
IN: I N;
INSERT: I N S E R T;
INTO: I N T O;
LIMIT: L I M I T;
LOAD: L O A D;
MINUS: M I N U S;
MOVE: M O V E;
NAMED: N A M E D;
NOT: N O T;
OFFSET: O F F S E T;
OPTIONAL: O P T I O N A L;
ORDER: O R D E R;
PREFIX: P R E F I X;
REDUCED: R E D U C E D;
SELECT: S E L E C T;
SEPARATOR: S E P A R A T O R;
SERVICE: S E R V I C E;
SILENT: S I L E N T;
TO: T O;
UNDEF: U N D E F;
UNION: U N I O N;
USING: U S I N G;
VALUES: V A L U E S;
VERSION: V E R S I O N;
WHERE: W H E R E;
WITH: W I T H;

// Vendors' keywords.
BINDINGS: B I N D I N G S;
DEFINE: D E F I N E;
INCLUDE: I N C L U D E;
INTERNAL: I N T E R N A L;
LATERAL: L A T E R A L;
LET: L E T;
LIKE: L I K E;
MAP: M A P;
OPTION: O P T I O N;
QUAD: Q U A D;
SORT: S O R T;
SPARQL: S P A R Q L;
TEXTLIMIT: T E X T L I M I T;
UNFOLD: U N F O L D;
UNNEST: U N N E S T;

IS_A: 'a';
BOOLEAN: T R U E | F A L S E;

// One token for all: analyzer/syntax/functions.cpp knows their arguments.
BUILT_IN
  : B O U N D | I F | C O A L E S C E | S A M E T E R M | I S I R I | I S U R I | I S B L A N K
  | I S L I T E R A L | I S N U M E R I C | S T R | L A N G | D A T A T Y P E | I R I | U R I
  | B N O D E | S T R D T | S T R L A N G | U U I D | S T R U U I D | S T R L E N | S U B S T R
  | U C A S E | L C A S E | S T R S T A R T S | S T R E N D S | C O N T A I N S | S T R B E F O R E
  | S T R A F T E R | E N C O D E '_' F O R '_' U R I | C O N C A T | L A N G M A T C H E S
  | R E G E X | R E P L A C E | A B S | R O U N D | C E I L | F L O O R | R A N D | N O W | Y E A R
  | M O N T H | D A Y | H O U R S | M I N U T E S | S E C O N D S | T I M E Z O N E | T Z | M D '5'
  | S H A '1' | S H A '2' '5' '6' | S H A '3' '8' '4' | S H A '5' '1' '2'
  // SPARQL 1.2
  | T R I P L E | S U B J E C T | P R E D I C A T E | O B J E C T | I S T R I P L E | L A N G D I R
  | H A S L A N G | H A S L A N G D I R | S T R L A N G D I R
  // Vendors
  | A D J U S T | C A L L | E B V | I D I V | I S R E F | M O D | S A M E V A L U E
  | S H A '2' '2' '4'
  ;

// The standard's seven, then vendors'.
AGGREGATE
  : C O U N T | S U M | M I N | M A X | A V G | S A M P L E | G R O U P '_' C O N C A T | S T D E V
  | M E D I A N | M O D E | S T D E V '_' P O P | S T D E V '_' S A M P | V A R I A N C E
  | V A R '_' P O P | V A R '_' S A M P
  ;

// What Virtuoso takes in OPTION(...).
OPTION_NAME
  : I F P | I N F E R E N C E | O F F B A N D | S A M E '_' A S | S C O R E
  | S C O R E '_' L I M I T | T A B L E '_' O P T I O N | T R A N S I T I V E
  | T '_' C Y C L E S '_' O N L Y | T '_' D I R E C T I O N | T '_' D I S T I N C T
  | T '_' E N D '_' F L A G | T '_' E X I S T S | T '_' F I N A L '_' A S | T '_' I N | T '_' M A X
  | T '_' M I N | T '_' N O '_' C Y C L E S | T '_' N O '_' O R D E R | T '_' O U T
  | T '_' S H O R T E S T '_' O N L Y | T '_' S T E P
  ;

LBRACE: '{';
RBRACE: '}';
LPAREN: '(';
RPAREN: ')';
LBRACKET: '[';
RBRACKET: ']';
DOT: '.';
COMMA: ',';
SEMICOLON: ';';
STAR: '*';
SLASH: '/';
PLUS: '+';
DASH: '-';
BANG: '!';
QUESTION: '?';
PIPE: '|';
CARET: '^';
CARETS: '^^';
// The words are Virtuoso's.
OR: '||' | O R;
AND: '&&' | A N D;
EQUAL: '=';
NOT_EQUAL: '!=';
LESS: '<';
LESS_EQUAL: '<=';
GREATER: '>';
GREATER_EQUAL: '>=';
ASSIGN: ':=';
TILDE: '~';
QUOTE_OPEN: '<<';
QUOTE_CLOSE: '>>';
TERM_OPEN: '<<(';
TERM_CLOSE: ')>>';
ANNOTATION_OPEN: '{|';
ANNOTATION_CLOSE: '|}';

NIL: '(' (SPACE | COMMENT_LINE)* ')';
ANON: '[' (SPACE | COMMENT_LINE)* ']';

IRIREF: '<' (~[<>"{}|^`\\\u0000-\u0020] | UCHAR)* '>';
PNAME_NS: PN_PREFIX? ':';
PNAME_LN: PN_PREFIX? ':' PN_LOCAL;
BLANK_LABEL: '_:' (PN_CHARS_U | DIGIT) ((PN_CHARS | '.')* PN_CHARS)?;
VAR: [?$] VARNAME;
LANGTAG: '@' LANGUAGE ('--' [a-zA-Z]+)?;
// QLever's @en@rdfs:label.
LANG_PREFIX: '@' LANGUAGE '@';
// Blazegraph's name of a subquery.
SET_NAME: '%' VARNAME;

INTEGER: DIGIT+;
// A decimal or a double.
NUMBER: FRACTIONAL;
SIGNED_NUMBER: [+-] (DIGIT+ | FRACTIONAL);

STRING
  : '\'' (~['\\\n\r] | ECHAR)* '\''
  | '"' (~["\\\n\r] | ECHAR)* '"'
  | '\'\'\'' (('\'' | '\'\'')? (~['\\] | ECHAR))* '\'\'\''
  | '"""' (('"' | '""')? (~["\\] | ECHAR))* '"""'
  ;

BLANKS: SPACE+ -> skip;
COMMENT: '#' ~[\r\n]* -> skip;
// No rule of the parser takes it, so that a stray character is an error in its place.
UNKNOWN: .;

fragment SPACE: [ \t\r\n\f];
fragment COMMENT_LINE: '#' ~[\r\n]* [\r\n];
fragment DIGIT: [0-9];
fragment HEX: [0-9A-Fa-f];
fragment EXPONENT: [eE] [+-]? DIGIT+;
fragment FRACTIONAL: DIGIT* '.' DIGIT+ EXPONENT? | DIGIT+ '.'? EXPONENT;
fragment LANGUAGE: [a-zA-Z]+ ('-' [a-zA-Z0-9]+)*;
fragment ECHAR: '\\' [tbnrf\\"'] | UCHAR;
fragment UCHAR: '\\u' HEX HEX HEX HEX | '\\U' HEX HEX HEX HEX HEX HEX HEX HEX;
fragment PN_CHARS_BASE
  : [A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D]
  | [\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]
  ;
fragment PN_CHARS_U: PN_CHARS_BASE | '_';
fragment VAR_CHARS: PN_CHARS_U | DIGIT | [\u00B7\u0300-\u036F\u203F-\u2040];
fragment VARNAME: (PN_CHARS_U | DIGIT) VAR_CHARS*;
fragment PN_CHARS: VAR_CHARS | '-';
fragment PN_PREFIX: PN_CHARS_BASE ((PN_CHARS | '.')* PN_CHARS)?;
fragment PN_LOCAL
  : (PN_CHARS_U | ':' | DIGIT | PLX) ((PN_CHARS | '.' | ':' | PLX)* (PN_CHARS | ':' | PLX))?
  ;
fragment PLX: '%' HEX HEX | '\\' [_~.\-!$&'()*+,;=/?#@%];

fragment A: [aA];
fragment B: [bB];
fragment C: [cC];
fragment D: [dD];
fragment E: [eE];
fragment F: [fF];
fragment G: [gG];
fragment H: [hH];
fragment I: [iI];
fragment J: [jJ];
fragment K: [kK];
fragment L: [lL];
fragment M: [mM];
fragment N: [nN];
fragment O: [oO];
fragment P: [pP];
fragment Q: [qQ];
fragment R: [rR];
fragment S: [sS];
fragment T: [tT];
fragment U: [uU];
fragment V: [vV];
fragment W: [wW];
fragment X: [xX];
fragment Y: [yY];
fragment Z: [zZ];
