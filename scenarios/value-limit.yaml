title: An order that would trade now is valued at that price, whatever its stop or limit
rules: [O10]
settings: {max_order_value: 5000}
steps:
  - feed: {bid: 44.90, ask: 45.10}
  - order: {id: stop, side: buy, qty: 50000, stop: 0.10}
  - order: {id: low, side: sell, qty: 200, limit: 25.00}
  - order: {id: high, side: buy, qty: 110, limit: 60.00}
  - order: {id: later, side: sell, qty: 200, stop: 25.00}
  - amend: {id: later, limit: 24.00, stop: 45.00}
expect:
  rejects: [{step: 2, reason: limit_exceeded}, {step: 3, reason: limit_exceeded}, {step: 6, reason: limit_exceeded}]
  trades: [{qty: 110, price: 45.10}]
---
title: Orders from before the first price are cancelled if it is too high for them
rules: [O10]
settings: {max_order_value: 5000}
steps:
  - order: {id: market, side: buy, qty: 2000}
  - order: {id: stop, side: buy, qty: 50000, stop: 0.10}
  - order: {id: exact, side: buy, qty: 100}
  - feed: {bid: 49.90, ask: 50.00}
expect:
  trades: [{qty: 100, price: 50.00}]
  orders:
    market: {status: cancelled, cause: limit_exceeded, filled: 0}
    stop: {status: cancelled, cause: limit_exceeded, filled: 0}
---
title: Earlier fills count, in an amendment and in the next trade
rules: [O10]
settings: {max_order_value: 5000, dynamic_corridor: null, static_corridor: null}
steps:
  - feed: {bid: 60.00, ask: 60.10, size: 50}
  - order: {id: a, side: sell, qty: 80, limit: 55.00}
  - feed: {bid: 30.00, ask: 30.10}
  - amend: {id: a, qty: 101, limit: 40.00}
  - amend: {id: a, qty: 100, limit: 40.00}
  - feed: {bid: 40.01, ask: 40.10}
expect:
  rejects: [{step: 4, reason: limit_exceeded}]
  orders: {a: {status: cancelled, cause: limit_exceeded, qty: 100, filled: 50}}
---
title: An inside match ends at the pair that would take the arriving order beyond its limit
rules: [O10, I3]
settings: {max_order_value: 5000}
steps:
  - feed: {bid: 49.00, ask: 52.00}
  - order: {id: a, by: A, side: buy, qty: 50, limit: 51.00}
  - order: {id: b, by: B, side: buy, qty: 50, limit: 50.00}
  - order: {id: s, by: S, side: sell, qty: 100}
expect:
  trades: [{buyer: A, qty: 50, kind: inside}]
  orders: {s: {status: cancelled, cause: limit_exceeded}, b: {status: open, filled: 0}}
---
title: A resting order whose value limit was lowered gives way to the next in an inside match
rules: [O10, I2]
steps:
  - feed: {bid: 49.00, ask: 52.00}
  - order: {id: a, by: A, side: buy, qty: 50, limit: 51.00}
  - order: {id: b, by: B, side: buy, qty: 50, limit: 50.00}
  - admin: {action: set_limits, participant: A, max_order_value: 2500}
  - order: {id: s, by: S, side: sell, qty: 50}
expect:
  trades: [{buyer: B, seller: S, qty: 50, kind: inside}]
  orders: {a: {status: cancelled, cause: limit_exceeded}}
---
title: The value limit holds for an accepted quote and a direct trade, and reads a bond's price as percent
rules: [O10, Q3, G5]
settings: {max_order_value: 5000}
instrument: {class: bond, quoted: percent}
steps:
  - feed: {bid: 99.90, ask: 100.00}
  - rfq: {id: q, qty: 5001}
  - accept: {id: q, side: buy}
  - accept: {id: q, side: buy, qty: 5000}
  - admin: {action: direct_dealing, until: 2026-03-03 10:00:00}
  - direct_trade: {participant: A, side: buy, qty: 5001, price: 100.00}
  - direct_trade: {participant: A, side: buy, qty: 5000, price: 100.00}
expect:
  rejects: [{step: 3, reason: limit_exceeded}, {step: 6, reason: limit_exceeded}]
  trades: [{qty: 5000, kind: quote}, {qty: 5000, kind: direct}]
---
title: The latest exchange rate counts, on entry and when the order comes to trade
rules: [O10]
settings: {max_order_value: 5000}
instrument: {currency: SEK, euro_rate: 10}
steps:
  - order: {id: a, side: buy, qty: 550, limit: 100.00}
  - rates: {SEK: 11}
  - order: {id: b, side: buy, qty: 550, limit: 100.00}
  - order: {id: c, side: buy, qty: 551, limit: 100.00}
  - rates: {SEK: 10.9}
  - feed: {bid: 99.90, ask: 100.00}
expect:
  rejects: [{step: 1, reason: limit_exceeded}, {step: 4, reason: limit_exceeded}]
  orders: {b: {status: cancelled, cause: limit_exceeded}}
---
title: The least value of a partial fill follows the exchange rate too
rules: [O9]
instrument: {currency: SEK}
steps:
  - rates: {SEK: 11}
  - feed: {bid: 99.90, ask: 100.00, size: 54}
  - order: {id: a, side: buy, qty: 100}
  - feed: {bid: 99.90, ask: 100.00, size: 55}
expect:
  trades: [{qty: 55}]
---
title: In the book an order is valued at the best price, and stops where the next trade would pass its limit
rules: [O10, B2]
profile: fwb
settings: {max_order_value: 5000}
instrument: {tick: 0.5, last: 50}
steps:
  - order: {id: s, by: S, side: sell, qty: 50, limit: 50}
  - order: {id: t, by: T, side: sell, qty: 60, limit: 50.5}
  - order: {id: large, side: buy, qty: 101}
  - order: {id: whole, side: buy, qty: 100, tif: fok}
  - order: {id: part, side: buy, qty: 100}
expect:
  rejects: [{step: 3, reason: limit_exceeded}]
  trades: [{seller: S, qty: 50}]
  orders:
    whole: {status: cancelled, cause: limit_exceeded, filled: 0}
    part: {status: cancelled, cause: limit_exceeded, filled: 50}
---
title: An iceberg's peaks add up to its value limit, and a fill-or-kill order does not count on the rest
rules: [O10, B4]
profile: fwb
instrument: {tick: 0.5, last: 50}
steps:
  - order: {id: ice, by: S, side: sell, qty: 100, limit: 50, peak: 20}
  - order: {id: t, by: T, side: sell, qty: 30, limit: 50}
  - admin: {action: set_limits, participant: S, max_order_value: 2500}
  - order: {id: many, side: buy, qty: 90, limit: 50, tif: fok}
  - order: {id: fewer, side: buy, qty: 80, limit: 50, tif: fok}
  - order: {id: last, side: buy, qty: 10, limit: 50}
expect:
  trades: [{seller: S, qty: 20}, {seller: T, qty: 30}, {seller: S, qty: 20}, {seller: S, qty: 10}]
  orders:
    many: {status: cancelled, cause: killed, filled: 0}
    ice: {status: cancelled, cause: limit_exceeded, filled: 50}
    last: {status: open, filled: 0}
---
title: A midpoint order is cancelled if the midpoint is too high for it
rules: [O10, B10]
profile: fwb
settings: {max_order_value: 5000}
instrument: {tick: 0.5, last: 50}
steps:
  - order: {id: a, by: A, side: sell, qty: 110, limit: 40, midpoint: true}
  - order: {id: b, by: B, side: sell, qty: 20, midpoint: true}
  - order: {id: bid, by: X, side: buy, qty: 1, limit: 49.5}
  - order: {id: ask, by: Y, side: sell, qty: 1, limit: 50.5}
  - order: {id: c, by: C, side: buy, qty: 90, midpoint: true}
  - order: {id: d, by: D, side: buy, qty: 20, midpoint: true}
expect:
  trades: [{seller: A, buyer: C, qty: 90}, {seller: B, buyer: D, qty: 20}]
  orders: {a: {status: cancelled, cause: limit_exceeded, filled: 90}}
---
title: An auction is determined again without the order that goes furthest beyond its limit
rules: [O10, B3]
profile: fwb
start: 2026-03-02 08:55:00
instrument: {tick: 0.5, last: 50}
steps:
  - order: {id: a, by: A, side: buy, qty: 100}
  - order: {id: b, by: B, side: buy, qty: 200}
  - order: {id: s, by: S, side: sell, qty: 100, limit: 50}
  - order: {id: t, by: T, side: sell, qty: 200, limit: 50.5}
  - admin: {action: set_limits, max_order_value: 5000}
  - admin: {action: set_limits, participant: S, max_order_value: 20000}
  - admin: {action: set_limits, participant: T, max_order_value: 20000}
  - at: 2026-03-02 09:00:00
expect:
  prices: [{price: 50, volume: 100}]
  orders: {a: {status: filled}, b: {status: cancelled, cause: limit_exceeded, filled: 0}}
---
title: A specialist's price leaves out an order that it would take beyond its limit
rules: [O10, C2]
profile: fwb
settings: {max_order_value: 5000}
instrument: {tick: 0.5, model: continuous_auction}
steps:
  - order: {id: a, by: A, side: buy, qty: 2000}
  - order: {id: b, by: B, side: buy, qty: 100}
  - feed: {bid: 49.5, ask: 50}
expect:
  prices: [{price: 50, volume: 100}]
  orders: {a: {status: cancelled, cause: limit_exceeded}, b: {status: filled}}
---
title: On the floor neither a calculated price nor its correction passes the value limit
rules: [O10, F2, F7]
profile: floor
start: 2026-03-02 11:30:00
settings: {max_order_value: 5000}
instrument: {tick: 0.5, last: 50}
steps:
  - order: {id: low, by: S, side: sell, qty: 150, limit: 30}
  - order: {id: t, by: T, side: sell, qty: 100, limit: 50}
  - order: {id: a, by: A, side: buy, qty: 100}
  - order: {id: b, by: B, side: buy, qty: 100, limit: 50}
  - at: 2026-03-02 12:00:00
  - admin: {action: correct_price, price: 50.5}
expect:
  trades: [{buyer: A, seller: T, qty: 100, price: 50}]
  rejects: [{step: 6, reason: limit_exceeded}]
  orders: {low: {status: cancelled, cause: limit_exceeded, filled: 0}}
