module examples

go 1.26.0

require (
	github.com/fzipp/gocyclo v0.6.0
	github.com/uudashr/gocognit v1.3.0
	golang.org/x/tools v0.53.0
)

require (
	golang.org/x/mod v0.43.0 // indirect
	golang.org/x/sync v0.25.0 // indirect
)

tool golang.org/x/tools/cmd/goyacc
