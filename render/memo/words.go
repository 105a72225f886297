package memo

import "edif/lang/record"

// wording is all that a memo says in its own voice, in one language.
type wording struct {
	decimalMark, separator string

	yes, no, notComputable           string
	since, when, otherwise           string
	and, or, not, in, with, but      string
	solvedIn, sameAsAbove, validity  string
	governing, conditions            string
	claimed, agrees, differs, within string
	outOfRange, followsFrom          string
	readAsUnit, nothingRan, skipped  string
	verifiedNothing, workedBy        string
	warning, unconfirmed             string

	memo, pageOf, contents                       string
	site, client, author, registration           string
	date, revision, changes, revisions           string
	summary, check, source, verdict, page        string
	allPass, notPassing, notValid                string
	rangesBroken, claimsFail, toNote, replaced   string
	replacedMark, repealed                       string
	standards, standard, title, edition          string
	description, symbol, value, kind, item, pass string
	table, figure, cases, name                   string
	program, fingerprint, signature, calculation string

	combinations, choice, chosen, candidate, rejected, lastRejected, discarded, nonePasses string
	quantities, element, material, total, greatestRatio                                    string

	materials map[string]string
	glossary  map[string]string
	units     map[string]string
	statuses  map[record.Status]string
	groups    map[string]string
	loads     map[string]string
	functions map[string]string
}

var wordings = map[string]*wording{"en": {
	decimalMark: ".", separator: ",",

	yes: "yes", no: "no", notComputable: "not computable",
	since: "Since", when: "if", otherwise: "otherwise",
	and: "and", or: "or", not: "not", in: "in", with: "With", but: "but",
	solvedIn: "Solved between %s and %s", sameAsAbove: "The same data and working as above.", validity: "Range of validity:",
	workedBy: "from “%s”", governing: "Governing case", conditions: "Condition:",
	claimed: "claimed", agrees: "AGREES", differs: "DIFFERS", within: "tolerance",
	outOfRange: "Outside the range of validity", followsFrom: "It follows from",
	readAsUnit: "“%s” was read as a quantity with its unit, and not as a multiple of the value of that name.",
	nothingRan: "The list “%s” is empty, so its checks did not run.", skipped: "the part under this condition does not apply.",
	verifiedNothing: "No verification ran, so this check cannot pass.",
	warning:         "Warning", unconfirmed: "Not confirmed in its source",

	memo: "Calculation report", pageOf: "Page %s of %s", contents: "Contents",
	site: "Site", client: "Client", author: "Author", registration: "Registration no.",
	date: "Date", revision: "Revision", changes: "Changes", revisions: "Revisions",
	summary: "Summary of checks", check: "Check", source: "Source", verdict: "Verdict", page: "Page",
	allPass:    "All checks pass (%d of %[1]d)",
	notPassing: "Checks that fail: %d of %d", notValid: "Checks that are not valid: %d of %d",
	rangesBroken: "Data outside a range of validity", claimsFail: "Claimed figures that differ: %d of %d",
	toNote: "To note before signing", replaced: "%s was replaced from the command line: %s in place of the file's %s.",
	replacedMark: "replaced with --set", repealed: "%s is repealed. %s",
	standards: "Standards used", standard: "Standard", title: "Title", edition: "Edition",
	description: "Description", symbol: "Symbol", value: "Value", kind: "Kind", item: "No.", pass: "Case",
	table: "Table", figure: "Figure", cases: "Cases", name: "Name",
	program: "Program", fingerprint: "SHA-256 of the sources", signature: "Signature", calculation: "Calculation",

	combinations: "Combinations", choice: "Sizing", chosen: "The first candidate that passes every check is taken: ", candidate: "Candidate", discarded: "Rejected",
	rejected: "The last candidates rejected, of %d", lastRejected: "Why %s will not do", nonePasses: "No candidate for “%s” passes its checks. The last one is shown.",
	greatestRatio: "Greatest utilisation", quantities: "Quantities", element: "Element", material: "Material", total: "Total",

	units:     map[string]string{"year": "years", "day": "days"},
	materials: map[string]string{"concrete": "Concrete", "reinforcement": "Reinforcing steel", "steel": "Structural steel"},
	statuses:  map[record.Status]string{record.Pass: "PASS", record.Fail: "FAIL", record.Invalid: "INVALID"},
	groups:    map[string]string{"materials": "Materials", "geometry": "Geometry", "loads": "Loads"},
	loads: map[string]string{
		"permanent": "Permanent", "earth": "Earth pressure", "water": "Water", "imposed": "Imposed", "snow": "Snow",
		"wind": "Wind", "temperature": "Temperature", "accidental": "Accidental", "seismic": "Seismic",
	},
	functions: map[string]string{
		"min": "min", "max": "max", "asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "log",
		"round": "round", "round_up": "round up", "round_down": "round down", "len": "count",
		"all": "all", "any": "any", "contains": "contains", "passes": "passes", "join": "join", "series": "series",
	},
}, "es": {
	decimalMark: ",", separator: ";",

	yes: "sí", no: "no", notComputable: "no calculable",
	since: "Como", when: "si", otherwise: "en otro caso",
	and: "y", or: "o", not: "no", in: "en", with: "Con", but: "pero",
	solvedIn: "Se resuelve entre %s y %s", sameAsAbove: "Mismos datos y desarrollo que más arriba.", validity: "Rango de validez:",
	workedBy: "según «%s»", governing: "Caso determinante", conditions: "Condición:",
	claimed: "declarado", agrees: "COINCIDE", differs: "NO COINCIDE", within: "tolerancia",
	outOfRange: "Fuera del rango de validez", followsFrom: "Procede de",
	readAsUnit: "«%s» se ha leído como una cantidad con su unidad, y no como un múltiplo del valor de ese nombre.",
	nothingRan: "La lista «%s» está vacía, así que no se han hecho sus comprobaciones.", skipped: "no se aplica la parte sujeta a esta condición.",
	verifiedNothing: "No se ha hecho ninguna verificación, así que esta comprobación no puede cumplir.",
	warning:         "Aviso", unconfirmed: "Sin confirmar en su fuente",

	memo: "Memoria de cálculo", pageOf: "Página %s de %s", contents: "Índice",
	site: "Emplazamiento", client: "Cliente", author: "Autoría", registration: "N.º de colegiado",
	date: "Fecha", revision: "Revisión", changes: "Cambios", revisions: "Revisiones",
	summary: "Resumen de comprobaciones", check: "Comprobación", source: "Referencia", verdict: "Resultado", page: "Pág.",
	allPass:    "Todas las comprobaciones cumplen (%d de %[1]d)",
	notPassing: "Comprobaciones que no cumplen: %d de %d", notValid: "Comprobaciones no válidas: %d de %d",
	rangesBroken: "Datos fuera de un rango de validez", claimsFail: "Cifras declaradas que no coinciden: %d de %d",
	toNote: "Advertencias antes de firmar", replaced: "%s se ha sustituido desde la línea de órdenes: %s en lugar de %s, que figura en el archivo.",
	replacedMark: "sustituido con --set", repealed: "%s está derogada. %s",
	standards: "Normativa utilizada", standard: "Norma", title: "Título", edition: "Edición",
	description: "Descripción", symbol: "Símbolo", value: "Valor", kind: "Tipo", item: "N.º", pass: "Caso",
	table: "Tabla", figure: "Figura", cases: "Casos", name: "Nombre",
	program: "Programa", fingerprint: "SHA-256 del cálculo", signature: "Firma", calculation: "Cálculo",

	combinations: "Combinaciones", choice: "Dimensionado", chosen: "Se adopta la primera opción que cumple todas las comprobaciones: ", candidate: "Opción", discarded: "Descartada",
	rejected: "Últimas opciones descartadas, de %d", lastRejected: "Por qué no sirve %s", nonePasses: "Ninguna opción para «%s» cumple sus comprobaciones. Se muestra la última.",
	greatestRatio: "Aprovechamiento máximo", quantities: "Mediciones", element: "Elemento", material: "Material", total: "Total",

	glossary: spanishGlossary, units: map[string]string{"year": "años", "day": "días"},
	materials: map[string]string{"concrete": "Hormigón", "reinforcement": "Acero de armar", "steel": "Acero estructural"},
	statuses:  map[record.Status]string{record.Pass: "CUMPLE", record.Fail: "NO CUMPLE", record.Invalid: "NO VÁLIDA"},
	groups:    map[string]string{"materials": "Materiales", "geometry": "Geometría", "loads": "Cargas"},
	loads: map[string]string{
		"permanent": "Permanente", "earth": "Empuje del terreno", "water": "Agua", "imposed": "Sobrecarga de uso", "snow": "Nieve",
		"wind": "Viento", "temperature": "Temperatura", "accidental": "Accidental", "seismic": "Sismo",
	},
	functions: map[string]string{
		"min": "mín", "max": "máx", "sin": "sen", "asin": "arcsen", "acos": "arccos", "atan": "arctan", "log10": "log",
		"round": "redondeo", "round_up": "redondeo superior", "round_down": "redondeo inferior", "len": "número",
		"all": "todas", "any": "alguna", "contains": "contiene", "passes": "cumple", "join": "unión", "series": "serie",
	},
}}
