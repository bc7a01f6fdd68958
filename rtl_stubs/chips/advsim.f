// advsim's chips and checkers. Give this list with -F, so that its paths are relative to it.
advsim_pkg.sv
advsim_model.sv
-y .
+libext+.sv
