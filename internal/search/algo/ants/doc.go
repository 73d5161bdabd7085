// Package ants has the four ant colonies of Mária Vámošová, "Graph Coloring Using an Ant Colony"
// (bachelor thesis, Charles University, 2010), whose sections are cited here. Three are earlier
// algorithms, which we know from her account and name by their authors' initials:
//
//	BNPP  Bui, Nguyen, Patel and Phan (2008): ants walk to conflicts and recolor them
//	HZ    Hertz and Zufferey (2006): vertices exchange colored ants
//	DT    Dowsland and Thompson (2008): each ant builds a whole coloring
//	V     Vámošová's own: each ant carries one color
//
// A trail is the pheromone that good moves leave behind, and that evaporates with time. The greedy
// force is what a move gains at once. A jolt recolors some vertices at random to leave a local
// optimum.
//
// The ants of BNPP, HZ and V take turns on one coloring, so each worker has a colony of its own.
// Those of DT are independent within a cycle, so the workers divide the ants of one colony.
package ants
