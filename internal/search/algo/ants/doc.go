// Package ants has the four ant colonies of Mária Vámošová, "Graph Coloring Using an Ant
// Colony" (bachelor thesis, Charles University, 2010). Section numbers are the thesis's.
//
// The ants of BNPP, HZ and V take turns on one coloring, so each worker has a colony of
// its own, in a nest. Those of DT build whole colorings, so the workers share one colony.
package ants
