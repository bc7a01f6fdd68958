c++ -std=c++17 bench.cpp $(pkg-config --cflags --libs advsim-systemc) -o bench
cc -std=c99 first_frame.c $(pkg-config --cflags --libs advsim) -o first_frame
