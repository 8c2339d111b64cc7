package scan

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func decode(t *testing.T, text []byte) (value any) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return value
}

// FuzzScan holds the scanner and the writer to encoding/json.
func FuzzScan(f *testing.F) {
	for _, seed := range []string{
		` {"a":[1,-0.5e+3,true,false,null],"b":{}} `, `{"a":{"x":1},"\u0061":{"y":2},"a":3}`, `"\ud83d\ude00\ud800\n\/é"`,
		``, `[1,]`, `{"a":1,}`, `{,}`, `[,1]`, `01`, `1.`, `-`, `1e`, `"\x"`, `"\u+123"`, `"a`, "\"\n\"", "1\x00", "\"\xff\"", `nul`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		document, err := Scan(data)
		if len(data) <= MaxDepth && (err == nil) != (json.Valid(data) && utf8.Valid(data)) {
			t.Fatalf("%q: %v", data, err)
		}
		if err != nil {
			return
		}
		defer document.Release()
		if written := document.AppendValue(nil, 0); !reflect.DeepEqual(decode(t, written), decode(t, data)) {
			t.Fatalf("%s became %s", data, written)
		}
	})
}

// FuzzPlainInteger holds the respelling to math/big.
func FuzzPlainInteger(f *testing.F) {
	for _, seed := range []string{"0", "-0", "-0.0e5", "1.0", "2E3", "12300e-2", "12301e-2", "-9.223372036854775808e18", "1e21"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		document, err := Scan([]byte(text))
		if err != nil || document.Tokens[0].Kind != Number {
			return
		}
		text = document.Tokens[0].Text
		exact, ok := new(big.Rat).SetString(text)
		if !ok || exact.Num().BitLen() > 64 {
			return
		}
		want := ""
		if exact.IsInt() {
			want = exact.Num().String()
		}
		if got := PlainInteger(text); got != want {
			t.Fatalf("%s gave %q, want %q", text, got, want)
		}
	})
}

func TestLastKeyWinsInObjectsOfAnySize(t *testing.T) {
	for _, size := range []int{1, maxFilteredKeys / 3, maxFilteredKeys} {
		var members []string
		for i := range 3 * size {
			members = append(members, fmt.Sprintf(`"k%d":%d`, i%size, i/size))
		}
		document, err := Scan([]byte("{" + strings.Join(members, ",") + "}"))
		if err != nil {
			t.Fatal(err)
		}
		want := "{" + strings.Join(members[2*size:], ",") + "}"
		if got := string(document.AppendValue(nil, 0)); got != want || document.Tokens[0].Len != size {
			t.Errorf("%d keys gave %s", size, got)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	for depth, isAllowed := range map[int]bool{MaxDepth: true, MaxDepth + 1: false} {
		if _, err := Scan([]byte(strings.Repeat("[", depth) + strings.Repeat("]", depth))); (err == nil) != isAllowed {
			t.Errorf("depth %d: %v", depth, err)
		}
	}
}
