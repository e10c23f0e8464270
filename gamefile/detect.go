package gamefile

import "github.com/exnash/exnash/game"

// parse decodes the file and hands it to the reader of its format.
func (p *parser) parse(data []byte) (*game.Game, error) {
	if err := p.decode(data); err != nil {
		return nil, err
	}
	s := &scanner{text: p.text}
	if s.peek() == 0 {
		return nil, p.errorf(nowhere, "the file is empty")
	}
	return p.readNFG(s)
}
