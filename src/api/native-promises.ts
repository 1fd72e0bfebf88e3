// Programs may import these types by this path.
import './thenables';
