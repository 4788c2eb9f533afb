%{
package calc
%}

%union {
	text   string
	number float64
	expr   ExprSem
	args   []ArgSem
}

%token <text> tokenName
%token <number> tokenNumber
%token tokenLet tokenIn tokenSpread
%type <expr> expr
%type <args> args

%nonassoc tokenIn
%left '+' '-'
%left '*' '/'

%%

program:
	expr { yylex.(*lexer).program = SemProgram($1) }

expr:
	tokenNumber                              { $$ = SemNumber(Number($1)) }
|	tokenName                                { $$ = SemName(Name($1)) }
|	'(' expr ')'                             { $$ = $2 }
|	expr '+' expr                            { $$ = SemBinary(&Binary{Op: '+'}, $1, $3) }
|	expr '-' expr                            { $$ = SemBinary(&Binary{Op: '-'}, $1, $3) }
|	expr '*' expr                            { $$ = SemBinary(&Binary{Op: '*'}, $1, $3) }
|	expr '/' expr                            { $$ = SemBinary(&Binary{Op: '/'}, $1, $3) }
|	tokenLet tokenName '=' expr tokenIn expr { $$ = SemLet(&Let{Name: $2}, $4, $6) }
|	tokenSpread '(' args ')'                 { $$ = SemSpread($3) }

args:
	expr          { $$ = []ArgSem{SemArg($1)} }
|	args ',' expr { $$ = append($1, SemArg($3)) }
