"""Labels on transitions: records of components, with identity and composition."""
