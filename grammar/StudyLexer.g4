// The words and signs of a study file.
lexer grammar StudyLexer;

// These are keywords only in their place, so that a column may be called `from` or `years`.
// The lexer reads them as NAME, and ContextualWords.cs marks the ones that stand in such a place.
tokens { FROM, AFTER, THROUGH, BEFORE, WHERE, UNIT }

AND     : 'and';
OR      : 'or';
NOT     : 'not';
IF      : 'if';
THEN    : 'then';
ELSE    : 'else';
IS      : 'is';
IN      : 'in';
TRUE    : 'true';
FALSE   : 'false';
MISSING : 'missing';

NAME : Letter (Letter | Digit)*;

// Anything shaped like a date is one, so that 2021-3-1 is refused and never worked out as a subtraction.
DATE
  : Year '-' Short '-' Short
  | Year '/' Short '/' Short
  | Short '-' Short '-' Year
  | Short '/' Short '/' Year
  ;

NUMBER : (Digits ('.' Digits)? | '.' Digits) ([eE] [+\-]? Digit+)? '%'?;

TEXT
  : '"""' .*? '"""'
  | '"' ~["\r\n]* '"'
  ;

OPEN_BRACE    : '{';
CLOSE_BRACE   : '}';
OPEN_ROUND    : '(';
CLOSE_ROUND   : ')';
OPEN_SQUARE   : '[';
CLOSE_SQUARE  : ']';
COLON         : ':';
COMMA         : ',';
DOT           : '.';
QUESTION      : '?';
POWER         : '^';
TIMES         : '*';
DIVIDE        : '/';
PLUS          : '+';
MINUS         : '-';
EQUAL         : '==';
NOT_EQUAL     : '!=';
LESS          : '<';
LESS_EQUAL    : '<=';
GREATER       : '>';
GREATER_EQUAL : '>=';

NEWLINE : '\r'? '\n' | '\r';
COMMENT : '#' ~[\r\n]* -> channel(HIDDEN);
SPACE   : [ \t\f\u00A0\u2009\u202F\uFEFF]+ -> skip;

// Habits from other languages and from word processors. No parser rule takes them: each gets a message of its own.
ASSIGN          : '=';
FOREIGN_SIGN    : '&' | '&&' | '|' | '||' | '!' | '<>' | '~=' | '=<' | '=>' | '===' | '**' | '%in%' | [;\u00D7\u2013\u2014\u2212\u2260\u2264\u2265];
FOREIGN_COMMENT : '//' ~[\r\n]*;
FOREIGN_TEXT    : DoubleQuote ~["\u201C\u201D\r\n]* DoubleQuote | SingleQuote ~['\u2018\u2019\r\n]* SingleQuote;
UNCLOSED_TEXT   : '"""' ~["}]* | DoubleQuote ~["\u201C\u201D{}\r\n]*;
UNKNOWN         : [\uD800-\uDBFF] [\uDC00-\uDFFF] | .;

fragment Letter      : [a-zA-Z_\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u061B\u061D-\u1FFF\u3041-\uD7A3];
fragment Digit       : [0-9];
fragment Digits      : Digit+ ('_' Digit+)*;
fragment Year        : Digit Digit Digit Digit;
fragment Short       : Digit Digit?;
fragment DoubleQuote : ["\u201C\u201D\u201E];
fragment SingleQuote : ['\u2018\u2019];
