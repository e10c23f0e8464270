package report

// SolveFormats are the formats of solve and merge.
var SolveFormats = Formats[*Document]{
	{"text", ".txt", WriteText},
	{"json", ".json", writeDocumentJSON},
	{"gambit", ".ne", WriteGambit},
	{"csv", ".csv", WriteCSV},
	{"latex", ".tex", WriteLaTeX},
	{"html", ".html", WriteHTML},
}
