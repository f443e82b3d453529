-- SILF, the simple imperative language with functions, after Hills, Şerbănuţă and Roşu,
-- "A Rewrite Framework for Language Definitions and for Generation of Efficient Interpreters".
-- It needs only the built-in facets, so its programs compile.

language silf "SILF, a simple imperative language with functions" .

needs: syntax, variables, expressions, statements, functions .

facets: basic, functional, declarative, imperative, reflective, directive, communicative .


run _ :: Program -> action [giving a value?] .

run [[ Ds:Declaration* Fs:Definition* ]] =
| declare Ds before announce Fs
hence
| define Fs and then call [[ "main" ]] .
