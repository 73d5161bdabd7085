// Package extract colors large dense graphs by taking independent sets out as color classes until
// the remainder is small enough for HEAD, after Wu and Hao (2012). HEAD alone does badly on such
// graphs, because its moves cannot find their few largest sets. The unit of work is a step of
// either tabu search.
//
// A descent goes from the whole graph to the remainder in stages. Each stage samples the largest
// sets of what is left (sample.go) and anneals a packing of them (anneal.go). An estimate of the
// colors that a remainder needs (estimate.go) steers the packing and ranks the descents.
//
// The work adds up. Sets stay in an archive (archive.go), the best descent is the champion, and
// later descents keep some of its first stages. A run is a series of ever longer attempts, each of
// descents, HEAD (schedule.go) and perhaps a polish (polish.go).
//
// The work also divides. Islands exchange sets and champions (share.go) through a hub (hub.go),
// which calls them to the same remainders (call.go).
//
// On graphs so dense that all useful sets can be listed, belief propagation takes the place of the
// descents (decimate.go).
package extract
