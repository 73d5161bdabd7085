package coordinator

import (
	"google.golang.org/protobuf/proto"

	"github.com/atoll-solver/atoll/internal/cluster/wire"
	"github.com/atoll-solver/atoll/internal/search"
	atollv1 "github.com/atoll-solver/atoll/proto/atoll/v1"
)

// Islands of the first release know no shares. They cooperate through a message of its own,
// Extraction, which this file carries as a share on a topic that only they take part in. So they
// still work together, though not with later islands.
const legacyHub = "first-release"

func impliedTopics(hello *atollv1.Hello) []string {
	if hello.GetRevision() < wire.RevisionOfShares {
		return []string{legacyHub}
	}
	return nil
}

func fromLegacy(message *atollv1.AttachRequest) *atollv1.AttachRequest {
	if message.GetExtraction() == nil {
		return message
	}
	body, _ := proto.Marshal(message.GetExtraction())
	return &atollv1.AttachRequest{Body: &atollv1.AttachRequest_Share{Share: &atollv1.Share{Topic: legacyHub, Body: body}}}
}

func toLegacy(message *atollv1.AttachResponse) *atollv1.AttachResponse {
	if message.GetShare().GetTopic() != legacyHub {
		return message
	}
	extraction := &atollv1.Extraction{}
	_ = proto.Unmarshal(message.GetShare().GetBody(), extraction) // the relay has just made it
	return &atollv1.AttachResponse{Epoch: message.GetEpoch(), Body: &atollv1.AttachResponse_Extraction{Extraction: extraction}}
}

// legacyRelay passes the first member's messages to all others, and theirs to the first.
type legacyRelay struct{}

func newLegacyRelay() search.Hub { return legacyRelay{} }

func (legacyRelay) Merge(from string, share []byte, members []string) []search.Delivery {
	extraction := &atollv1.Extraction{}
	if err := proto.Unmarshal(share, extraction); err != nil || len(members) == 0 {
		return nil
	}
	to := members[:1]
	extraction.FromChief = from == members[0]
	if extraction.GetFromChief() {
		to = members[1:]
	}
	body, _ := proto.Marshal(extraction)
	return []search.Delivery{{To: to, Body: body}}
}
