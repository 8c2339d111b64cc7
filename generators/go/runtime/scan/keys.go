package scan

// maxFilteredKeys is the size of object up to which a bit filter finds repeats sooner than a map does.
const maxFilteredKeys = 160

// markRepeatedKeys makes the last value of a key win, as in JavaScript.
func (d *Document) markRepeatedKeys(object int) {
	end := d.Tokens[object].Next
	if d.Tokens[object].Len > maxFilteredKeys {
		last := make(map[string]int, d.Tokens[object].Len)
		for at := object + 1; at < end; at = d.Tokens[at+1].Next {
			if earlier, ok := last[d.Tokens[at].Text]; ok {
				d.replace(object, earlier)
			}
			last[d.Tokens[at].Text] = at
		}
		return
	}

	var seen [32]uint64
	for at := object + 1; at < end; at = d.Tokens[at+1].Next {
		key := d.Tokens[at].Text
		hash := fingerprint(key)
		word, bit := &seen[hash>>27], uint64(1)<<(hash>>21&63)
		if *word&bit != 0 {
			if earlier := d.Find(object, object+1, key) - 1; earlier != at {
				d.replace(object, earlier)
			}
		}
		*word |= bit
	}
}

func (d *Document) replace(object, key int) {
	d.Tokens[key].Repeated = true
	d.Tokens[object].Len--
}

func fingerprint(key string) uint32 {
	n := len(key)
	if n == 0 {
		return 0
	}
	return (uint32(key[0]) | uint32(key[n/2])<<8 | uint32(key[n-1])<<16 | uint32(n)<<24) * 0x9E3779B1
}
