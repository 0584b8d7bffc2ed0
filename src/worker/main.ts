import { Cancelled, runTask, setWatch } from '../report';
import { serve } from './serve';

serve({ Cancelled, runTask, setWatch });
