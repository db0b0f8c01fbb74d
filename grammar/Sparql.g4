// SPARQL 1.2 Query and Update, with a few extensions.
//
// The parser is LL(1), which the build checks: it never backtracks and shares
// no cache between threads. Whatever the translation reads has a label, so no
// generic parse tree is built. Lists are loops, not recursion, so only brackets
// deepen the stack. These rules are left to the translation: the number of a
// function's arguments, no paths in templates, what may stand within << >>, and
// no empty update operation but the last.
// A rule that may occur in DATA needs a case in cut.cc, or long
// updates are not cut inside it.

grammar Sparql;

// The second of two dots in a row. Nothing accepts it, which lets a list of
// triples with an optional last dot be an LL(1) loop.
tokens { REPEATED_DOT }

request
  : head=prologue (read=query | write=operation rest+=nextOperation*)? end=EOF
  ;
prologue : declarations+=declaration* ;
declaration
  : BASE target=IRIREF | PREFIX name=PNAME_NS target=IRIREF
  | VERSION version=STRING
  ;

// Queries

query
  : ( select=selectClause datasets+=datasetClause* named+=namedSubquery*
      WHERE? where=group
    | CONSTRUCT
      ( templates=quads datasets+=datasetClause* named+=namedSubquery*
        WHERE? where=group
      | datasets+=datasetClause* WHERE '{' matched=triplesBlock? '}'
      )
    | DESCRIBE (described+=varOrIri+ | '*') datasets+=datasetClause*
      (named+=namedSubquery* WHERE? where=group)?
    | ASK datasets+=datasetClause* named+=namedSubquery* WHERE? where=group
    )
    modifiers=solutionModifiers
  ;
// This and INCLUDE are Blazegraph's, and only its dialect may have them.
namedSubquery : WITH '{' select=subSelect '}' AS name=SUBQUERY_NAME ;
subSelect
  : select=selectClause WHERE? where=group modifiers=solutionModifiers
  ;
selectClause
  : SELECT distinct=(DISTINCT | REDUCED)? (items+=selectItem+ | star='*')
  ;
selectItem : variable=VAR | '(' value=expression AS variable=VAR ')' ;
datasetClause : FROM named=NAMED? graph=iri ;

solutionModifiers
  : (GROUP BY keys+=groupCondition+)?
    (HAVING having+=constraint+)?
    (ORDER BY order+=orderCondition+)?
    ( LIMIT limit=INTEGER (OFFSET offset=INTEGER)?
    | OFFSET offset=INTEGER (LIMIT limit=INTEGER)?
    )?
    (VALUES values=dataBlock)?
  ;
groupCondition
  : variable=VAR
  | call=functionCall
  | '(' value=expression (AS variable=VAR)? ')'
  ;
orderCondition
  : variable=VAR
  | (ASC | DESC) '(' value=expression ')'
  | plain=constraint
  ;

// Updates

nextOperation : ';' head=prologue write=operation? ;
operation
  : LOAD SILENT? graphs+=iri (INTO GRAPH graphs+=iri)?
  | (CLEAR | DROP) SILENT? (GRAPH graphs+=iri | DEFAULT | NAMED | ALL)
  | CREATE SILENT? GRAPH graphs+=iri
  | (ADD | MOVE | COPY) SILENT? (DEFAULT | GRAPH? graphs+=iri)
    TO (DEFAULT | GRAPH? graphs+=iri)
  | INSERT (data=DATA inserted=quads | inserted=quads source=updateSource)
  | DELETE
    ( data=DATA deleted=quads
    | WHERE deleted=quads
    | deleted=quads (INSERT inserted=quads)? source=updateSource
    )
  | WITH graphs+=iri
    (DELETE deleted=quads (INSERT inserted=quads)? | INSERT inserted=quads)
    source=updateSource
  ;
updateSource : (USING NAMED? graphs+=iri)* WHERE where=group ;
quads
  : '{' blocks+=triplesBlock?
    ( GRAPH graphs+=varOrIri '{' blocks+=triplesBlock? '}' '.'?
      blocks+=triplesBlock?
    )*
    '}'
  ;

// Graph patterns

group : '{' (select=subSelect | triples=triplesBlock? elements+=element*) '}' ;
// With the triples that follow it.
element
  : ( branches+=group (UNION branches+=group)*
    | (OPTIONAL | MINUS | LATERAL) inner=group
    | (GRAPH | SERVICE silent=SILENT?) name=varOrIri inner=group
    | FILTER condition=constraint
    | BIND '(' value=expression AS variable=VAR ')'
    | VALUES values=dataBlock
    | INCLUDE included=SUBQUERY_NAME
    )
    '.'? triples=triplesBlock?
  ;
dataBlock
  : variables+=VAR '{' column+=dataValue* '}'
  | (NIL | '(' variables+=VAR+ ')') '{' rows+=dataRow* '}'
  ;
dataRow : NIL | '(' cells+=dataValue+ ')' ;
dataValue : name=iri | value=literal | triple=tripleTerm | UNDEF ;

triplesBlock : subjects+=sameSubject ('.' subjects+=sameSubject?)* ;
sameSubject
  : term=varOrTerm properties=propertyList
  | nested=triplesNode properties=propertyList?
  ;
propertyList : entries+=property (';' entries+=property?)* ;
property
  : (variable=VAR | verb=path) objects+=object (',' objects+=object)*
  ;

object : node=graphNode annotations+=annotation* ;

annotation : reifies=reifier | '{|' properties=propertyList '|}' ;

reifier
  : '~' name=(VAR | IRIREF | PNAME_LN | PNAME_NS | BLANK_NODE_LABEL | ANON)?
  ;
graphNode : term=varOrTerm | nested=triplesNode ;
triplesNode
  : '[' properties=propertyList ']'
  | '(' members+=graphNode+ ')'
  | '<<' reified=tripleParts reifies=reifier? '>>'
  ;

tripleTerm : '<<(' parts=tripleParts ')>>' ;

tripleParts
  : first=graphNode verb=(VAR | IRIREF | PNAME_LN | PNAME_NS | TYPE)
    last=graphNode
  ;

path : choices+=pathSequence ('|' choices+=pathSequence)* ;
pathSequence : steps+=pathStep ('/' steps+=pathStep)* ;
pathStep
  : inverse='^'?
    ( link=predicate
    | '(' inner=path ')'
    | '!' ( excluded+=exclusion
          | '(' excluded+=exclusion ('|' excluded+=exclusion)* ')'
          | NIL
          )
    )
    (repeat=('?' | '*' | '+') | counts=pathCounts)?
  ;
pathCounts
  : '{' (least=INTEGER (comma=',' most=INTEGER?)? | comma=',' most=INTEGER) '}'
  ;
exclusion : inverse='^'? link=predicate ;
predicate : IRIREF | PNAME_LN | PNAME_NS | TYPE ;

// Expressions

constraint : '(' value=expression ')' | call=functionCall ;
functionCall : builtIn=builtInCall | name=iri arguments=iriArguments ;

expression : operands+=conjunction ('||' operands+=conjunction)* ;
conjunction : operands+=comparison ('&&' operands+=comparison)* ;
comparison
  : left=sum
    ( op=('=' | '!=' | '<' | '>' | '<=' | '>=') right=sum
    | (op=IN | op=NOT IN) list=expressionList
    )?
  ;
sum : first=product rest+=summand* ;
// In "?a -1" the sign is part of the number's token.
summand : ('+' | '-') value=product | SIGNED_NUMBER factors+=factor* ;
product : first=unary factors+=factor* ;
factor : ('*' | '/') value=unary ;
unary
  : negations+='!'* op=('+' | '-')?
    ( variable=VAR
    | triple=tripleTerm
    | constant=literal
    | name=iri arguments=iriArguments?
    | builtIn=builtInCall
    | '(' inner=expression ')'
    )
  ;
builtInCall
  : FUNCTION list=expressionList
  | BOUND '(' variable=VAR ')'
  | NOT? EXISTS pattern=group
  | COUNT '(' distinct=DISTINCT? ('*' | value=expression) ')'
  | (SUM | MIN | MAX | AVG | SAMPLE) '(' distinct=DISTINCT? value=expression ')'
  | GROUP_CONCAT '(' distinct=DISTINCT? value=expression
    (';' SEPARATOR '=' separator=STRING)? ')'
  ;
expressionList : NIL | '(' items+=expression (',' items+=expression)* ')' ;
iriArguments
  : NIL | '(' distinct=DISTINCT? items+=expression (',' items+=expression)* ')'
  ;

// Terms

varOrTerm
  : VAR | IRIREF | PNAME_LN | PNAME_NS | BLANK_NODE_LABEL | ANON | NIL
  | value=literal | triple=tripleTerm
  ;
varOrIri : VAR | IRIREF | PNAME_LN | PNAME_NS ;
iri : IRIREF | PNAME_LN | PNAME_NS ;
literal
  : STRING (language=LANGTAG | '^^' datatype=iri)?
  | INTEGER | FRACTIONAL | SIGNED_NUMBER | BOOLEAN
  ;

// Keywords, in any case but for "a"

TYPE : 'a' ;
ADD : A D D ;
ALL : A L L ;
AS : A S ;
ASC : A S C ;
ASK : A S K ;
AVG : A V G ;
BASE : B A S E ;
BIND : B I N D ;
BOUND : B O U N D ;
BY : B Y ;
CLEAR : C L E A R ;
CONSTRUCT : C O N S T R U C T ;
COPY : C O P Y ;
COUNT : C O U N T ;
CREATE : C R E A T E ;
DATA : D A T A ;
DEFAULT : D E F A U L T ;
DELETE : D E L E T E ;
DESC : D E S C ;
DESCRIBE : D E S C R I B E ;
DISTINCT : D I S T I N C T ;
DROP : D R O P ;
EXISTS : E X I S T S ;
FILTER : F I L T E R ;
FROM : F R O M ;
GRAPH : G R A P H ;
GROUP : G R O U P ;
GROUP_CONCAT : G R O U P '_' C O N C A T ;
HAVING : H A V I N G ;
IN : I N ;
INCLUDE : I N C L U D E ;
INSERT : I N S E R T ;
INTO : I N T O ;
LATERAL : L A T E R A L ;
LIMIT : L I M I T ;
LOAD : L O A D ;
MAX : M A X ;
MIN : M I N ;
MINUS : M I N U S ;
MOVE : M O V E ;
NAMED : N A M E D ;
NOT : N O T ;
OFFSET : O F F S E T ;
OPTIONAL : O P T I O N A L ;
ORDER : O R D E R ;
PREFIX : P R E F I X ;
REDUCED : R E D U C E D ;
SAMPLE : S A M P L E ;
SELECT : S E L E C T ;
SEPARATOR : S E P A R A T O R ;
SERVICE : S E R V I C E ;
SILENT : S I L E N T ;
SUM : S U M ;
TO : T O ;
UNDEF : U N D E F ;
UNION : U N I O N ;
USING : U S I N G ;
VALUES : V A L U E S ;
VERSION : V E R S I O N ;
WHERE : W H E R E ;
WITH : W I T H ;
BOOLEAN : T R U E | F A L S E ;
FUNCTION
  : A B S | B N O D E | C E I L | C O A L E S C E | C O N C A T
  | C O N T A I N S | D A T A T Y P E | D A Y | E N C O D E '_' F O R '_' U R I
  | F L O O R | H O U R S | I F | I R I | I S B L A N K | I S I R I
  | I S L I T E R A L | I S N U M E R I C | I S U R I | L A N G
  | L A N G M A T C H E S | L C A S E | M D '5' | M I N U T E S | M O N T H
  | N O W | R A N D | R E G E X | R E P L A C E | R O U N D | S A M E T E R M
  | S E C O N D S | S H A '1' | S H A '256' | S H A '384' | S H A '512' | S T R
  | S T R A F T E R | S T R B E F O R E | S T R D T | S T R E N D S
  | S T R L A N G | S T R L E N | S T R S T A R T S | S T R U U I D
  | S U B S T R | T I M E Z O N E | T Z | U C A S E | U R I | U U I D | Y E A R
  | A D J U S T | H A S L A N G | H A S L A N G D I R | I S T R I P L E
  | L A N G D I R | O B J E C T | P R E D I C A T E | S T R L A N G D I R
  | S U B J E C T | T R I P L E
  ;

// Other tokens

OPEN_BRACE : '{' ;
CLOSE_BRACE : '}' ;
OPEN_PAREN : '(' ;
CLOSE_PAREN : ')' ;
OPEN_SQUARE : '[' ;
CLOSE_SQUARE : ']' ;
OPEN_TRIPLE : '<<(' ;
CLOSE_TRIPLE : ')>>' ;
OPEN_REIFIED : '<<' ;
CLOSE_REIFIED : '>>' ;
OPEN_ANNOTATION : '{|' ;
CLOSE_ANNOTATION : '|}' ;
TILDE : '~' ;
LESS : '<' ;
DOT : '.' ;
NIL : '(' GAP* ')' ;
ANON : '[' GAP* ']' ;

IRIREF : '<' (~[\u0000-\u0020<>"{}|^`\\] | UCHAR)* '>' ;
PNAME_NS : PN_PREFIX? ':' ;
PNAME_LN : PN_PREFIX? ':' PN_LOCAL ;
BLANK_NODE_LABEL : '_:' (PN_CHARS_U | [0-9]) ((PN_CHARS | '.')* PN_CHARS)? ;
VAR : [?$] (PN_CHARS_U | [0-9]) (PN_CHARS_U | [0-9] | COMBINING)* ;
SUBQUERY_NAME : '%' (PN_CHARS_U | [0-9] | COMBINING)+ ;
LANGTAG : '@' [a-zA-Z]+ ('-' [a-zA-Z0-9]+)* ('--' [a-zA-Z]+)? ;

INTEGER : [0-9]+ ;
FRACTIONAL : [0-9]* '.' [0-9]+ EXPONENT? | [0-9]+ '.'? EXPONENT ;
SIGNED_NUMBER : [+-] (INTEGER | FRACTIONAL) ;

STRING
  : '\'' (~['\\\r\n] | ECHAR)* '\''
  | '"' (~["\\\r\n] | ECHAR)* '"'
  | '\'\'\'' (('\'' | '\'\'')? (~['\\] | ECHAR))* '\'\'\''
  | '"""' (('"' | '""')? (~["\\] | ECHAR))* '"""'
  ;

SPACE : [ \t\r\n]+ -> skip ;
COMMENT : '#' ~[\r\n]* -> skip ;
// Leaves every error to the parser, which knows what was expected.
UNKNOWN : . ;

fragment GAP : [ \t\r\n] | '#' ~[\r\n]* [\r\n] ;
fragment EXPONENT : [eE] [+-]? [0-9]+ ;
fragment ECHAR : '\\' [tbnrf"'\\] | UCHAR ;
fragment UCHAR : '\\u' HEX4 | '\\U' HEX4 HEX4 ;
fragment HEX4 : [0-9A-Fa-f] [0-9A-Fa-f] [0-9A-Fa-f] [0-9A-Fa-f] ;
fragment PN_CHARS_BASE
  : [A-Za-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF]
  | [\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF]
  | [\uFDF0-\uFFFD\u{10000}-\u{EFFFF}]
  ;
fragment COMBINING : [\u00B7\u0300-\u036F\u203F-\u2040] ;
fragment PN_CHARS_U : PN_CHARS_BASE | '_' ;
fragment PN_CHARS : PN_CHARS_U | [0-9] | '-' | COMBINING ;
fragment PN_PREFIX : PN_CHARS_BASE ((PN_CHARS | '.')* PN_CHARS)? ;
fragment PN_LOCAL
  : (PN_CHARS_U | [0-9:] | PLX)
    ((PN_CHARS | [.:] | PLX)* (PN_CHARS | ':' | PLX))?
  ;
fragment PLX : '%' [0-9A-Fa-f] [0-9A-Fa-f] | '\\' [_~.!$&'()*+,;=/?#@%\-] ;

fragment A : [Aa] ; fragment B : [Bb] ; fragment C : [Cc] ;
fragment D : [Dd] ; fragment E : [Ee] ; fragment F : [Ff] ;
fragment G : [Gg] ; fragment H : [Hh] ; fragment I : [Ii] ;
fragment J : [Jj] ; fragment K : [Kk] ; fragment L : [Ll] ;
fragment M : [Mm] ; fragment N : [Nn] ; fragment O : [Oo] ;
fragment P : [Pp] ; fragment Q : [Qq] ; fragment R : [Rr] ;
fragment S : [Ss] ; fragment T : [Tt] ; fragment U : [Uu] ;
fragment V : [Vv] ; fragment W : [Ww] ; fragment X : [Xx] ;
fragment Y : [Yy] ; fragment Z : [Zz] ;
