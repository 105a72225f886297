package catalog

import (
	"maps"
	"slices"

	"edif/lang/syntax"
	"edif/lang/types"
)

// A Word is a built-in function or a keyword of the language.
type Word struct {
	Name, Example, About string
	Statement            bool // it starts one
}

// Words describes the language's own words, in alphabetical order.
func Words(lang string) []Word {
	statements, examples := syntax.Statements(), types.Builtins()
	maps.Copy(examples, statements)
	maps.Copy(examples, otherExamples)
	var words []Word
	for _, name := range slices.Sorted(maps.Keys(examples)) {
		about := meanings[name].en
		if lang == "es" {
			about = meanings[name].es
		}
		words = append(words, Word{name, examples[name], about, statements[name] != ""})
	}
	return words
}

// otherExamples are for the words that have none of their own in the parser or the checker.
var otherExamples = map[string]string{
	"materials":    "materials { … }",
	"loads":        "loads { … }",
	"pi":           "pi * d^2 / 4",
	"combinations": "combinations(cte.persistent())",
	"unfactored":   "unfactored(N_k)",
	"using":        "f_vd = 0.5 * sqrt(f_cd) -> kp/cm2 using f_cd in kp/cm2",
	"within":       "expect M == 54 kN*m within 1 %",
}

var meanings = map[string]struct{ en, es string }{
	"sqrt":         {"The square root. It halves the powers of the units.", "La raíz cuadrada. Divide entre dos los exponentes de las unidades."},
	"abs":          {"The value without its sign.", "El valor sin su signo."},
	"min":          {"The least of several values, or of one list.", "El menor de varios valores, o de una lista."},
	"max":          {"The greatest of several values, or of one list.", "El mayor de varios valores, o de una lista."},
	"sin":          {"The sine of an angle, which needs its unit.", "El seno de un ángulo, que debe llevar su unidad."},
	"cos":          {"The cosine of an angle, which needs its unit.", "El coseno de un ángulo, que debe llevar su unidad."},
	"tan":          {"The tangent of an angle, which needs its unit.", "La tangente de un ángulo, que debe llevar su unidad."},
	"cot":          {"The cotangent of an angle, which needs its unit.", "La cotangente de un ángulo, que debe llevar su unidad."},
	"asin":         {"The angle whose sine is x.", "El ángulo cuyo seno es x."},
	"acos":         {"The angle whose cosine is x.", "El ángulo cuyo coseno es x."},
	"atan":         {"The angle whose tangent is x.", "El ángulo cuya tangente es x."},
	"ln":           {"The natural logarithm of a number without units.", "El logaritmo neperiano de un número sin unidades."},
	"log10":        {"The decimal logarithm of a number without units.", "El logaritmo decimal de un número sin unidades."},
	"exp":          {"e to the power of a number without units.", "e elevado a un número sin unidades."},
	"round":        {"The nearest multiple of a step, or without one, the nearest whole number.", "El múltiplo más cercano de un paso o, sin él, el entero más cercano."},
	"round_up":     {"Rounds up to a whole number, to a multiple of a step, or to an item of a list.", "Redondea por exceso a un entero, a un múltiplo de un paso o a un elemento de una lista."},
	"round_down":   {"Rounds down to a whole number, to a multiple of a step, or to an item of a list.", "Redondea por defecto a un entero, a un múltiplo de un paso o a un elemento de una lista."},
	"sum":          {"The sum of a list's items.", "La suma de los elementos de una lista."},
	"len":          {"How many items a list has.", "El número de elementos de una lista."},
	"all":          {"Whether every condition of a list holds. It is false of an empty list.", "Si se cumplen todas las condiciones de una lista. Es falso si está vacía."},
	"any":          {"Whether some condition of a list holds. It is false of an empty list.", "Si se cumple alguna condición de una lista. Es falso si está vacía."},
	"contains":     {"Whether a number or a text is in a list.", "Si un número o un texto está en una lista."},
	"join":         {"Joins lists or texts, or flattens one list of lists.", "Une listas o textos, o aplana una lista de listas."},
	"series":       {"The list of values from one to another, in steps.", "La lista de valores desde uno hasta otro, con un paso dado."},
	"lookup":       {"The one row of a table whose first columns equal the keys.", "La única fila de una tabla cuyas primeras columnas coinciden con las claves."},
	"interpolate":  {"The numbers of a table's row, linearly by its first column. It never extrapolates.", "Los números de una fila, interpolados linealmente por la primera columna. Nunca extrapola."},
	"split":        {"The parts of a text between its separators.", "Las partes de un texto entre sus separadores."},
	"number":       {"The number that a text spells.", "El número que expresa un texto."},
	"bars":         {"Bars such as 4Ø20, from computed values.", "Barras como 4Ø20, a partir de valores calculados."},
	"mesh":         {"Bars at a spacing, such as Ø16/150 mm, from computed values.", "Barras con una separación, como Ø16/150 mm, a partir de valores calculados."},
	"passes":       {"Whether a check passed, or every check of a clause's result.", "Si cumple una comprobación, o todas las del resultado de una cláusula."},
	"combinations": {"Combines the loads above it by their kinds, for `over`.", "Combina según su tipo las cargas anteriores, para `over`."},
	"unfactored":   {"Lets a value enter a combination without a factor.", "Deja que un valor entre en una combinación sin coeficiente."},
	"pi":           {"The number π.", "El número π."},

	"project":     {"The memo's title, authors, revision, language and way of printing.", "El título, los autores, la revisión, el idioma y la presentación de la memoria."},
	"display":     {"Changes the digits, units or detail for the rest of its block.", "Cambia las cifras, las unidades o el detalle en el resto de su bloque."},
	"use":         {"Brings in a module of the library. `as` gives it another name.", "Incorpora un módulo de la biblioteca. `as` le da otro nombre."},
	"import":      {"Brings in a file of yours. Its steps print, and its checks count.", "Incorpora un archivo propio. Sus pasos se imprimen y sus comprobaciones cuentan."},
	"materials":   {"Groups definitions, and prints them as a table of materials.", "Agrupa definiciones y las imprime como tabla de materiales."},
	"geometry":    {"Groups definitions, and prints them as a table of dimensions.", "Agrupa definiciones y las imprime como tabla de dimensiones."},
	"loads":       {"Groups loads, each with the kind by which it is combined, as in `g = 2 kN/m permanent`.", "Agrupa cargas, cada una con el tipo con que se combina, como en `g = 2 kN/m permanent`."},
	"table":       {"A list of records, a row to a line, or `from` a CSV or xlsx file.", "Una lista de registros, una fila por línea, o leída con `from` de un CSV o un xlsx."},
	"check":       {"A block of steps with a verdict. It passes when all that it verifies holds.", "Un bloque de pasos con veredicto. Cumple si se cumple todo lo que verifica."},
	"verify":      {"A condition of a check. The utilisation comes from its inequality.", "Una condición de una comprobación. El aprovechamiento sale de su desigualdad."},
	"expect":      {"A claimed figure, compared to the digits written.", "Una cifra declarada, que se compara hasta los dígitos escritos."},
	"within":      {"The tolerance of an `expect`: a percentage or a quantity.", "La tolerancia de un `expect`: un porcentaje o una cantidad."},
	"clause":      {"A block with parameters. A call gives a record of its steps, and prints them.", "Un bloque con parámetros. Su llamada da un registro de sus pasos y los imprime."},
	"require":     {"A range of validity. When it is broken, the checks that rest on it are invalid.", "Un rango de validez. Fuera de él, las comprobaciones que dependen de él no son válidas."},
	"cite":        {"The source of the clause or the check around it.", "La fuente de la cláusula o de la comprobación que lo contiene."},
	"standard":    {"Describes a document that your own clauses cite.", "Describe un documento que citan sus propias cláusulas."},
	"warn":        {"A warning, in place and on the first page.", "Un aviso, en su lugar y en la primera página."},
	"unconfirmed": {"Warns of a coefficient or an article that was not read in its source.", "Avisa de un coeficiente o un artículo que no se ha leído en su fuente."},
	"refuse":      {"Stops the run with an error. It goes under an `if`.", "Detiene el cálculo con un error. Va dentro de un `if`."},
	"if":          {"Runs a block if a condition holds. In a formula, it is `if c then a else b`.", "Ejecuta un bloque si se cumple una condición. En una fórmula es `if c then a else b`."},
	"for":         {"Repeats a block for each item. Each of its names is then a list.", "Repite un bloque para cada elemento. Cada nombre suyo es después una lista."},
	"over":        {"Repeats a block for each combination, with each load times its factor.", "Repite un bloque para cada combinación, con cada carga por su coeficiente."},
	"choose":      {"Takes the first candidate for which the block's checks pass.", "Toma el primer candidato con el que cumplen las comprobaciones del bloque."},
	"solve":       {"The one root of an equation within a range.", "La única raíz de una ecuación en un intervalo."},
	"using":       {"Gives the units in which values enter a formula that is not homogeneous.", "Da las unidades en que entran los valores en una fórmula no homogénea."},
	"quantity":    {"An amount of a material, which the memo totals at its end.", "Una medición de un material, que la memoria suma al final."},
	"figure":      {"A sketch or a plot, drawn from the design's values.", "Un croquis o una gráfica, dibujados con los valores del cálculo."},
	"draw":        {"A shape of a figure.", "Una forma de una figura."},
	"method":      {"Declares one of the program's numerical methods. It is for the library.", "Declara un método numérico del programa. Es para la biblioteca."},
}
