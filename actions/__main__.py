from actions.cli import main

main()
