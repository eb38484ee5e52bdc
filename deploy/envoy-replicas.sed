# Turns envoy.yaml into its form for containers: it listens on every interface, and balances over
# all the addresses that the name "rivulet" has.
s/address: 127.0.0.1, port_value: 8000/address: 0.0.0.0, port_value: 8000/
s/address: 127.0.0.1,/address: rivulet,/
