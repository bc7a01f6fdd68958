// All that the examples in this folder need. Give it with -F.
-F ../../chips/advsim.f
-y ../../soc
-y .
