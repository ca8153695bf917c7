from portwise.cli import main

raise SystemExit(main())
