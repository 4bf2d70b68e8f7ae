from seisbench.cli.main import main

raise SystemExit(main())
