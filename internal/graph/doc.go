// Package graph holds a simple undirected graph that never changes once built, so that any number
// of workers can share it. A Builder makes one from edges. A Coloring gives each vertex a color.
//
// Below it are the operations that need nothing but a graph:
//
//	derive/    the line graph and the square, for edge coloring and distance 2
//	generate/  random and classic families of graphs
//	greedy/    heuristics that color in one pass, such as DSATUR and RLF
//	reduce/    removal of the vertices that cannot affect whether k colors suffice
//
// This layer may import only sys.
package graph
