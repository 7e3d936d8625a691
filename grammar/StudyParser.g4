// The form of a study file. It names no section, setting or function: the catalogue does, so a new one needs no change here.
// No choice needs more than two tokens, which keeps start-up short.
parser grammar StudyParser;

options { tokenVocab = StudyLexer; }

// A NEWLINE here is one that ends a header or a setting: LogicalLines.cs drops those after which a setting goes on.
// The compiler enters at `headerLine` and `settingLine`, so that a mistake on one line hides none on another.
file        : NEWLINE* (section NEWLINE*)* EOF;
section     : header (NEWLINE | OPEN_BRACE NEWLINE* (setting (NEWLINE+ setting)* NEWLINE*)? CLOSE_BRACE);
headerLine  : header EOF;
settingLine : setting EOF;

// language 1
// data children from "children.csv"
// design matched: nested_case_control(controls: 4)
// simulate doses(each: people, size: 3)
header     : NAME headerPart* (COLON expression)?;
headerPart : reference | literal;

// born, left: date?
// include "born in 2019": year(born) == 2019
// window week1: after given through given + 7 days where dose_number == 1
// truth vaccine[week1]: eta
setting : word ((COMMA word)+ | subject = level)? COLON (span (WHERE condition = expression)? | value = expression QUESTION?) COMMA?;

span : opening = (FROM | AFTER) expression (closing = (THROUGH | BEFORE) expression)?;

// Loosest first.
expression  : IF expression THEN expression ELSE expression | disjunction;
disjunction : conjunction (OR conjunction)*;
conjunction : negation (AND negation)*;
negation    : NOT negation | comparison;
comparison  : sum (sign = (EQUAL | NOT_EQUAL | LESS | LESS_EQUAL | GREATER | GREATER_EQUAL | IN) sum | IS NOT? MISSING)?;
sum         : product ((PLUS | MINUS) product)*;
product     : signed ((TIMES | DIVIDE) signed)*;
signed      : MINUS signed | level (POWER signed)?;
level       : primary (OPEN_SQUARE (word | TEXT | NUMBER) CLOSE_SQUARE)?;
primary     : literal | reference | list | OPEN_ROUND expression CLOSE_ROUND;

reference : NAME (DOT NAME | OPEN_ROUND (argument (COMMA argument)* COMMA?)? CLOSE_ROUND)?;
argument  : (word COLON)? (span | expression);
list      : OPEN_SQUARE (expression (COMMA expression)* COMMA?)? CLOSE_SQUARE;
literal   : NUMBER UNIT? | DATE | TEXT | TRUE | FALSE | MISSING;

word : NAME | AND | OR | NOT | IF | THEN | ELSE | IS | IN | TRUE | FALSE | MISSING;
