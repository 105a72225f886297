package syntax

import "reflect"

// Walk visits the nodes under root in the order of their fields, and looks inside those for which visit says so.
func Walk(root any, visit func(node any) bool) {
	var into func(v reflect.Value)
	into = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Slice:
			for i := range v.Len() {
				into(v.Index(i))
			}
		case reflect.Struct:
			for field, value := range v.Fields() {
				if field.IsExported() {
					into(value)
				}
			}
		case reflect.Interface:
			into(v.Elem())
		case reflect.Pointer:
			if !v.IsNil() && visit(v.Interface()) {
				into(v.Elem())
			}
		}
	}
	into(reflect.ValueOf(root))
}
