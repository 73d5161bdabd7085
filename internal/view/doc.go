// Package view holds no code. Below it are the ways in which a run or a coloring is shown:
//
//	ui/       the live page in a browser, and its server
//	report/   one static page about a finished run
//	picture/  a colored graph as SVG or PNG
//	screen/   the live table at the bottom of a terminal
//	metrics/  the endpoint for Prometheus
//
// This layer may import any other except cli and measure.
package view
