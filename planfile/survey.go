package planfile

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// located is an object in a file, not yet read.
type located struct {
	node   *jsontree.Node
	path   string
	format Format
}

// listed is a subscription in a file.
type listed struct {
	located
	sent     time.Time // of its webhook, if it came in one
	repeats  bool      // other webhooks had it too
	included []located // the plans that Elastic Path sent beside it
}

func (s *listed) id() string { return s.node.Get("id").Value() }

// survey is what a file holds, as a [finder] sees it when it looks for subscriptions.
type survey struct {
	subscriptions []listed
	plans         map[string][]located // by id
	hooked        map[string]int       // the index of each subscription that came in a webhook
	strays        check.List           // what is neither
	partial       bool                 // a list has further pages
}

func surveyOf(documents []jsontree.Document) *survey {
	f := finder{survey: &survey{plans: make(map[string][]located), hooked: make(map[string]int)}}
	f.walkAll(documents, "")
	if len(f.survey.subscriptions) == 0 {
		f.problems = append(f.problems, f.skipped...)
	}
	f.survey.strays, f.survey.partial = f.problems, lacksPages(f.pages)
	return f.survey
}

// addSubscription keeps only the latest of the webhooks about one subscription.
func (s *survey) addSubscription(at located, hook *webhook) {
	sub := listed{located: at}
	if id := sub.id(); hook != nil && id != "" {
		sub.sent = hook.sent
		if i, seen := s.hooked[id]; seen {
			if sub.sent.After(s.subscriptions[i].sent) {
				s.subscriptions[i] = sub
			}
			s.subscriptions[i].repeats = true
			return
		}
		s.hooked[id] = len(s.subscriptions)
	}
	s.subscriptions = append(s.subscriptions, sub)
}

func (s *survey) addPlan(at located) {
	id := planID(at.node)
	s.plans[id] = append(s.plans[id], at)
}

func planID(n *jsontree.Node) string {
	return cmp.Or(n.Get("id").Value(), n.Get("attributes").Get("external_ref").Value())
}

// include gives the subscriptions from an index on the plans that their reply includes.
func (s *survey) include(from int, reply *jsontree.Node, path string) {
	var plans []located
	for _, key := range includedKeys {
		list := reply.Get("included").Get(key).Elements()
		for i := range list {
			plans = append(plans, located{&list[i], check.Index(check.Join(path, "included."+key), i), ElasticPath})
		}
	}
	for i := from; i < len(s.subscriptions) && len(plans) > 0; i++ {
		s.subscriptions[i].included = plans
	}
}

// plansOf returns the plans with an id that the file has for a subscription.
func (s *survey) plansOf(sub *listed, id string) []located {
	if i := slices.IndexFunc(sub.included, func(plan located) bool { return planID(plan.node) == id }); i >= 0 {
		return sub.included[i : i+1]
	}
	return s.plans[id]
}

// isOfVendors reports whether the file is one of vendors' subscriptions. An import
// file of Elastic Path is one of plans, unless id picks a subscription out of it.
func (s *survey) isOfVendors(id string) bool {
	return slices.ContainsFunc(s.subscriptions, func(sub listed) bool {
		return sub.format != Billcycle && (sub.format != ElasticPath || len(s.plans) == 0 || id != "" && sub.id() == id)
	})
}

// one returns the only subscription, or that with the id.
func (s *survey) one(id string) (*listed, check.List) {
	problems := s.strays
	var ids []string
	var named []*listed
	for i := range s.subscriptions {
		sub := &s.subscriptions[i]
		if ids = append(ids, sub.id()); id == "" || sub.id() == id || len(s.subscriptions) == 1 {
			named = append(named, sub)
		}
	}
	switch {
	case len(problems) > 0:
	case len(named) == 1:
		return named[0], nil
	case len(named) == 0:
		problems.Add("subscription", check.Quote(id), "the id of one in the file, such as "+some(ids))
	default:
		problems.AddAs(code.SeveralSubscriptions, "subscription", fmt.Sprintf("a choice of %d", len(named)), "the id of one, such as "+some(ids))
	}
	return nil, problems
}
