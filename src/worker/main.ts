import { runTask, setWatch } from '../report';
import { serve } from './serve';

serve({ runTask, setWatch });
