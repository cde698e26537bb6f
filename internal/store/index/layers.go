package index

import (
	"encoding/json"

	"github.com/seedcut/seedcut/internal/store/csr"
	"github.com/seedcut/seedcut/internal/sys/fault"
)

// layerSections returns the two sections that hold the layers, which are empty if there are none.
func layerSections(layers *csr.Layers) (ofArcs, list []byte, err error) {
	if layers == nil {
		return nil, nil, nil
	}
	list, err = json.Marshal(layers)
	if len(list) > maxMetadata {
		return nil, nil, fault.Errorf(fault.ErrLimit, "the names of the layers take more than %d MiB; shorten them", maxMetadata>>20)
	}
	return asBytes(layers.OfArc), list, err
}

// layers is the inverse of layerSections. It reads and checks only the list.
func (h *header) layers(image []byte) (layers *csr.Layers, _ error) {
	list := h.content(image, layerList)
	if len(list) == 0 {
		return layers, nil
	}
	if err := h.checkSum(image, layerList); err != nil {
		return nil, err
	}
	layers = &csr.Layers{OfArc: view[uint32](h.content(image, arcLayers))}
	if err := json.Unmarshal(list, layers); err != nil {
		return nil, invalid("its list of layers cannot be read (%v)", err)
	}
	if len(layers.List) == 0 || len(layers.List) > csr.MaxLayers {
		return nil, invalid("it lists %d layers, not 1 to %d", len(layers.List), csr.MaxLayers)
	}
	return layers, nil
}
