from arma_lab.cli import main

main()
